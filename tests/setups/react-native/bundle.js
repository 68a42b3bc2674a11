const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config');
const { runBuild } = require('metro');

// Bundles hermes/main.js as React Native does for Android. Usage: node bundle.js debug|release
const [mode] = process.argv.slice(2);
const config = mergeConfig(getDefaultConfig(__dirname), {
  cacheStores: [],
  maxWorkers: 1,
  reporter: { update() {} },
  resolver: { useWatchman: false },
  watchFolders: [__dirname],
});
const options = {
  entry: 'hermes/main.js',
  platform: 'android',
  dev: mode === 'debug',
  minify: mode === 'release',
  unstable_transformProfile: 'hermes-stable',
  out: `${mode}.js`,
};
runBuild(config, options).catch((error) => {
  console.error(error);
  process.exit(1);
});
