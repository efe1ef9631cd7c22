import type { Analysis } from '../analyze/analysis.js';
import type { Check, CheckInfo } from './check.js';
import { addressPattern } from './findings/address-pattern.js';
import { brokenAssetReference } from './findings/broken-asset-reference.js';
import { brokenGroup } from './findings/broken-group.js';
import { buildScene } from './findings/build-scene.js';
import { bundleCycle } from './findings/bundle-cycle.js';
import { caseClash } from './findings/case-clash.js';
import { danglingEntry } from './findings/dangling-entry.js';
import { duplicateAddress } from './findings/duplicate-address.js';
import { duplicateDependency } from './findings/duplicate-dependency.js';
import { duplicateEntry } from './findings/duplicate-entry.js';
import { duplicateGuid } from './findings/duplicate-guid.js';
import { editorOnly } from './findings/editor-only.js';
import { failedExample } from './findings/failed-example.js';
import { folderLeak } from './findings/folder-leak.js';
import { folderOverlap } from './findings/folder-overlap.js';
import { groupNotBuilt } from './findings/group-not-built.js';
import { ignoredConfig } from './findings/ignored-config.js';
import { invalidAddress } from './findings/invalid-address.js';
import { invalidGroupName } from './findings/invalid-group-name.js';
import { invalidGroupSettings } from './findings/invalid-group-settings.js';
import { invalidLabel } from './findings/invalid-label.js';
import { localNeedsRemote } from './findings/local-needs-remote.js';
import { lostAddress, type LostKeysContext } from './findings/lost-address.js';
import { leftBehind } from './findings/left-behind.js';
import { missingGroup } from './findings/missing-group.js';
import { missingMeta } from './findings/missing-meta.js';
import { missingTemplate } from './findings/missing-template.js';
import { movedOut } from './findings/moved-out.js';
import { oddName } from './findings/odd-name.js';
import { outOfDate } from './findings/out-of-date.js';
import { type BudgetContext, overBudget } from './findings/over-budget.js';
import { preReleaseVersion } from './findings/pre-release-version.js';
import { readOnly } from './findings/read-only.js';
import { remoteNotConfigured } from './findings/remote-not-configured.js';
import { resourcesFolder } from './findings/resources-folder.js';
import { shadowedRule } from './findings/shadowed-rule.js';
import { shippedTwice } from './findings/shipped-twice.js';
import { spriteInTwoAtlases } from './findings/sprite-in-two-atlases.js';
import { staleKeys } from './findings/stale-keys.js';
import { stalePathAddress } from './findings/stale-path-address.js';
import { type StaticChangesContext, staticContentChanged } from './findings/static-content-changed.js';
import { templateConflict } from './findings/template-conflict.js';
import { unknownClass } from './findings/unknown-class.js';
import { unknownField } from './findings/unknown-field.js';
import { unknownKey } from './findings/unknown-key.js';
import { unlistedLabel } from './findings/unlisted-label.js';
import { unmanagedEntry } from './findings/unmanaged-entry.js';
import { unseenReferences } from './findings/unseen-references.js';
import { unstagedChange } from './findings/unstaged-change.js';
import { unsupportedFile } from './findings/unsupported-file.js';
import { unusedExclude } from './findings/unused-exclude.js';
import { unusedRule } from './findings/unused-rule.js';

/** The checks that `check` runs, in the order in which their findings are reported. */
export const PROJECT_CHECKS: readonly Check[] = [
  outOfDate,
  failedExample,
  duplicateAddress,
  invalidAddress,
  invalidLabel,
  invalidGroupName,
  missingGroup,
  missingTemplate,
  templateConflict,
  duplicateEntry,
  duplicateGuid,
  folderLeak,
  unlistedLabel,
  brokenGroup,
  invalidGroupSettings,
  groupNotBuilt,
  remoteNotConfigured,
  unsupportedFile,
  staleKeys,
  ignoredConfig,
  unusedExclude,
  oddName,
  leftBehind,
  movedOut,
  danglingEntry,
  missingMeta,
  caseClash,
  folderOverlap,
  resourcesFolder,
  editorOnly,
  buildScene,
  readOnly,
  unknownClass,
  unknownField,
  unseenReferences,
  stalePathAddress,
  preReleaseVersion,
  unusedRule,
  shadowedRule,
  addressPattern,
  unmanagedEntry,
  unknownKey,
];

/** The checks that `analyze` runs. They only put its results into words, so this list does not load the analysis. */
export const ANALYSIS_CHECKS: readonly Check<Analysis & BudgetContext>[] = [
  overBudget,
  duplicateDependency,
  shippedTwice,
  brokenAssetReference,
  spriteInTwoAtlases,
  localNeedsRemote,
  bundleCycle,
];

/** The checks that `diff` runs. If the rule file has `released:`, `check` runs `lost-address` too. */
export const RELEASE_CHECKS: readonly Check<LostKeysContext & StaticChangesContext & BudgetContext>[] = [
  lostAddress,
  staticContentChanged,
  overBudget,
];

/** Every check that `checks:` can configure. `unstaged-change` is in no other list: `check --staged` runs it. */
export const CHECKS: readonly CheckInfo[] = [
  ...new Set([...PROJECT_CHECKS, ...ANALYSIS_CHECKS, ...RELEASE_CHECKS, unstagedChange]),
];
