export const A = 'Assets/UI/a.png';
export const B = 'Assets/UI/b.png';

/** A list with one rule that claims every file. */
export const claim = (rule = {}) => ({
  allowGroupCreation: true,
  rules: [{ wildcard: 'Assets', type: 'file', ...rule }],
});
