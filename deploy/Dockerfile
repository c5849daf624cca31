# Untried: no Docker engine was at hand. See docs/reference/deploying.md.
FROM node:26-slim AS packing
WORKDIR /source
COPY . .
RUN tar -xzf "$(npm pack --silent)"

FROM node:26-slim
WORKDIR /app
RUN chown node /app
USER node
COPY --chown=node package.json package-lock.json ./
RUN npm ci --omit=dev --ignore-scripts --no-audit --no-fund
COPY --from=packing --chown=node /source/package ./
ENV PLUMBLINE_HOST=0.0.0.0 PLUMBLINE_METRICS_PORT=9464
EXPOSE 3000
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch('http://127.0.0.1:9464/ready').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["node", "bin/plumbline.js"]
CMD ["serve"]
