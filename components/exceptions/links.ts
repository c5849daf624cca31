export const FINDINGS_PATH = "/console/data/findings";
export const findingPath = (id: string): string => `${FINDINGS_PATH}/${id}`;
export const dossierPath = (asset: string): string => `/console/data/assets/${encodeURIComponent(asset)}`;
