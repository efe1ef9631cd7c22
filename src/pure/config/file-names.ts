/** The key under which a package.json holds the configuration. */
export const PACKAGE_KEY = 'addrules';

/** The names that the main rule file may have, in the order in which we look for them in the project's root. */
export const RULE_FILE_NAMES = [
  'addrules.yaml',
  'addrules.yml',
  'addrules.json',
  '.addrulesrc',
  '.addrulesrc.yaml',
  '.addrulesrc.yml',
  '.addrulesrc.json',
  'package.json',
];
