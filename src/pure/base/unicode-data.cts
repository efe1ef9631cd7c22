// This file is CommonJS because only require() both loads lazily and is followed by a bundler.
// It loads the data of xregexp, and never its engine.
module.exports = {
  categories: () => require('xregexp/tools/output/categories.js'),
  scripts: () => require('xregexp/tools/output/scripts.js'),
};
