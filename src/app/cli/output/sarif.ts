// GitHub rejects a whole SARIF file if one result has no location, or if there are too many results.
import { existsSync } from 'node:fs';
import { isAbsolute, join, posix } from 'node:path';
import { isFolder } from '../../../io/disk/find-root.js';
import { packageVersion } from '../../../io/package-files.js';
import { count } from '../../../pure/base/text.js';
import { CHECKS } from '../../../pure/checks/all.js';
import type { Finding } from '../../../pure/checks/check.js';
import { USUAL_CONFIG_FOLDER } from '../../../pure/snapshot/find-settings.js';
import { interleavedById, pathPrefixOf } from './annotations.js';

const MAX_RESULTS = 25_000;

const USUAL_SETTINGS = `${USUAL_CONFIG_FOLDER}/AddressableAssetSettings.asset`;
const IN_EVERY_PROJECT = 'ProjectSettings/ProjectVersion.txt';

/** A sentence that counts the findings that do not fit, if there are any. */
export function omittedFromSarif(findings: readonly Finding[]): string[] {
  if (findings.length <= MAX_RESULTS) return [];
  const omitted = count(findings.length - MAX_RESULTS, 'more finding');
  return [`The SARIF output leaves out ${omitted}, because GitHub accepts only 25,000. Use --json to get them all.`];
}

/** If there are too many, errors go before warnings, and every finding id is represented. */
function findingsThatFit(findings: readonly Finding[]): readonly Finding[] {
  if (findings.length <= MAX_RESULTS) return findings;
  const errors = findings.filter(({ severity }) => severity === 'error');
  const others = findings.filter(({ severity }) => severity !== 'error');
  return [...interleavedById(errors), ...interleavedById(others)].slice(0, MAX_RESULTS);
}

function uriOf(path: string): string {
  return path
    .split('/')
    .map((part) => encodeURIComponent(Buffer.from(part).toString()))
    .join('/');
}

/** A finding with no file in the repository is shown at one of its assets, or else at the Addressables settings. */
function locationOf({ file, line, paths }: Finding, root: string, prefix: string): object {
  const locationAt = (path: string): object => ({ artifactLocation: { uri: uriOf(posix.join(prefix, path)) } });
  const isInRepository = (path: string): boolean => !isAbsolute(path) && !posix.join(prefix, path).startsWith('../');
  if (file && isInRepository(file))
    return { ...locationAt(file), ...(line !== undefined && { region: { startLine: line } }) };

  const isFile = (path: string): boolean => existsSync(join(root, path)) && !isFolder(join(root, path));
  return locationAt(
    [...paths, USUAL_SETTINGS].find((path) => isInRepository(path) && isFile(path)) ?? IN_EVERY_PROJECT,
  );
}

export function formatSarif(allFindings: readonly Finding[], root: string): object {
  const prefix = pathPrefixOf(root);
  const findings = findingsThatFit(allFindings);
  const checks = CHECKS.filter((check) => findings.some(({ id }) => id === check.id));
  const notifications = omittedFromSarif(allFindings).map((text) => ({ level: 'warning', message: { text } }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: {
          driver: {
            name: 'addressable-rules',
            version: packageVersion(),
            rules: checks.map(({ id, description }) => ({ id, shortDescription: { text: description } })),
          },
        },
        ...(notifications.length > 0 && {
          invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
        }),
        results: findings.map((finding) => ({
          ruleId: finding.id,
          ruleIndex: checks.findIndex((check) => check.id === finding.id),
          level: finding.severity,
          // SARIF reads "[text](target)" as a link, and "{0}" as a placeholder.
          message: { text: finding.message.replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](').replace(/[{}]/g, '$&$&') },
          locations: [{ physicalLocation: locationOf(finding, root, prefix) }],
        })),
      },
    ],
  };
}
