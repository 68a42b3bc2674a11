module.exports = {
  presets: [
    process.env.PRESET === 'jest-expo' ? 'babel-preset-expo' : 'module:@react-native/babel-preset',
  ],
};
