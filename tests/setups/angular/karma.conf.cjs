const { writeFileSync } = require('node:fs');

const WEBPACK = '@angular-devkit/build-angular';
const usesWebpack = WEBPACK in require('./package.json').devDependencies;

/** Writes the results in the shape of Jest's and Vitest's JSON reports. */
function JsonReporter() {
  const assertionResults = [];
  this.onSpecComplete = (_browser, { description, success, skipped }) =>
    assertionResults.push({
      title: description,
      status: skipped ? 'skipped' : success ? 'passed' : 'failed',
    });
  this.onRunComplete = () =>
    writeFileSync('report.json', JSON.stringify({ testResults: [{ assertionResults }] }));
}

module.exports = (config) =>
  config.set({
    frameworks: ['jasmine', ...(usesWebpack ? [WEBPACK] : [])],
    plugins: [
      require('karma-jasmine'),
      require('karma-chrome-launcher'),
      { 'reporter:json': ['type', JsonReporter] },
      ...(usesWebpack ? [require(`${WEBPACK}/plugins/karma`)] : []),
    ],
    reporters: ['dots', 'json'],
    hostname: '127.0.0.1',
    listenAddress: '127.0.0.1',
    browsers: ['Headless'],
    customLaunchers: {
      Headless: {
        base: 'ChromeHeadless',
        flags: ['--no-sandbox', '--disable-background-networking', '--remote-debugging-port=0'],
      },
    },
    client: { jasmine: { random: false, timeoutInterval: 60_000 } },
    captureTimeout: 300_000,
    browserNoActivityTimeout: 300_000,
    pingTimeout: 300_000,
  });
