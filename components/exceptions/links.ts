export const EXCEPTIONS_PATH = "/console/data/findings";
export const exceptionPath = (id: string): string => `${EXCEPTIONS_PATH}/${id}`;
export const assetProfilePath = (asset: string): string => `/console/data/assets/${encodeURIComponent(asset)}`;
