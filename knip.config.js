// knip finds files, exports and packages that nothing uses.
export default {
  entry: [
    'src/app/cli/{main.ts,launcher.cts}',
    'src/app/*/page/main.{ts,tsx}',
    'src/**/*-worker.ts',
    'bench/{floor,probe}.js',
    'bench/parts/*.js',
    'scripts/screenshot.js',
    'scripts/package/embedded-watcher.js',
    'test/unity/gated-engine.js',
  ],
  project: ['{src,test,bench,scripts}/**/*.{ts,tsx,cts,js}'],
  // The launcher loads the bundle that the build makes.
  ignoreUnresolved: ['./command.js'],
  ignoreBinaries: ['mono'],
  // A test reads the SARIF schema from this package's folder.
  ignoreDependencies: ['@microsoft/sarif-multitool-ts'],
  // The library's declaration files must be able to name a type that an exported function takes or returns.
  ignoreExportsUsedInFile: { interface: true, type: true },
};
