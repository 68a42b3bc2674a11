export default {
  compatibilityDate: '2026-01-01',
  telemetry: false,
  devtools: { enabled: false },
  sourcemap: false,
  experimental: { appManifest: false },
  app: { head: { link: [{ rel: 'icon', href: 'data:,' }] } },
};
