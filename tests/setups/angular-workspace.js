const KARMA = { 19: '@angular-devkit/build-angular:karma', 20: '@angular/build:karma' };

const tsconfig = (version) => ({
  compilerOptions: {
    target: 'ES2022',
    module: 'ES2022',
    moduleResolution: 'bundler',
    strict: true,
    isolatedModules: true,
    experimentalDecorators: true,
    skipLibCheck: true,
    outDir: 'out',
    types: [KARMA[version] ? 'jasmine' : 'vitest/globals'],
  },
  angularCompilerOptions: { strictTemplates: true },
  include: ['src'],
});

function changeDetection(version, zone) {
  const zoneless = `provide${version === 19 ? 'Experimental' : ''}ZonelessChangeDetection`;
  const provide = zone ? 'provideZoneChangeDetection' : zoneless;
  return `import { ${provide} } from '@angular/core';
    export const usesZone: boolean = ${zone};
    export default [${provide}()];`;
}

const KARMA_MAIN = `
  import { NgModule } from '@angular/core';
  import { getTestBed } from '@angular/core/testing';
  import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
  import providers from './change-detection';

  @NgModule({ providers })
  class ChangeDetection {}
  getTestBed().initTestEnvironment([BrowserTestingModule, ChangeDetection], platformBrowserTesting());`;

/** Angular 19's webpack builder compiles tests just in time, which needs its other platform. */
const forJit = (main) =>
  main
    .replace('platform-browser/', 'platform-browser-dynamic/')
    .replace(/BrowserTesting/g, 'BrowserDynamicTesting');

function targets(version, zone) {
  const tsConfig = 'tsconfig.json';
  if (KARMA[version]) {
    const polyfills = zone ? ['zone.js', 'zone.js/testing'] : [];
    const options = { main: 'src/test.ts', karmaConfig: 'karma.conf.cjs', tsConfig, polyfills };
    return {
      test: {
        builder: KARMA[version],
        options: { ...options, watch: false, progress: false, sourceMap: false },
      },
    };
  }
  return {
    build: {
      builder: '@angular/build:application',
      options: {
        browser: 'src/main.ts',
        tsConfig,
        polyfills: zone ? ['zone.js'] : [],
        optimization: false,
      },
    },
    test: {
      builder: '@angular/build:unit-test',
      options: {
        buildTarget: 'app:build',
        tsConfig,
        providersFile: 'src/change-detection.ts',
        runnerConfig: 'vitest.config.mjs',
        reporters: ['default', ['json', { outputFile: 'report.json' }]],
        watch: false,
      },
    },
  };
}

/** The settings of a project that tests as that version's `ng new` does: Karma, or Vitest from 21. */
export const angularWorkspace = (version, zone) => ({
  'angular.json': {
    version: 1,
    cli: { cache: { enabled: false } },
    projects: {
      app: {
        projectType: 'application',
        root: '',
        sourceRoot: 'src',
        architect: targets(version, zone),
      },
    },
  },
  'tsconfig.json': tsconfig(version),
  'src/change-detection.ts': changeDetection(version, zone),
  ...(KARMA[version]
    ? { 'src/test.ts': version === 19 ? forJit(KARMA_MAIN) : KARMA_MAIN }
    : { 'vitest.config.mjs': 'export default { test: { testTimeout: 60_000, maxWorkers: 1 } };' }),
});
