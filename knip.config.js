// knip finds files, exports and packages that nothing uses.
export default {
  entry: [
    'src/index.ts',
    'src/app/cli/{main.ts,launcher.cts}',
    'src/app/*/page/main.{ts,tsx}',
    'src/**/*-worker.ts',
    'bench/{floor,probe}.js',
    'bench/parts/*.js',
  ],
  project: ['{src,test,bench,scripts}/**/*.{ts,tsx,cts,js}'],
  // The library's declaration files must be able to name a type that an exported function takes or returns.
  ignoreExportsUsedInFile: { interface: true, type: true },
};
