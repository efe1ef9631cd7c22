// CommonJS, since only require() is both lazy and followed by a bundler. xregexp's engine is never loaded, only its data.
module.exports = {
  categories: () => require('xregexp/tools/output/categories.js'),
  scripts: () => require('xregexp/tools/output/scripts.js'),
};
