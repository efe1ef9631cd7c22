import { decodeLoosely } from '../../base/encoding.js';
import { foldCase, listSome, nfc, quote } from '../../base/text.js';
import type { Answer, Unknown } from '../../rules/answer.js';
import type { FactQuery } from '../../rules/facts.js';
import type { Asset } from '../../snapshot/asset.js';
import { inspectorLabels } from '../../unity/meta-labels.js';
import { META } from '../../unity/meta.js';
import { describeProblem, type FileProblem, problemOfMeta } from '../damage.js';
import type { FactReader, FactSources } from '../fact-reader.js';
import { inBulk, parseFiles } from '../reading.js';

type Labels = readonly string[] | Unknown;

function unknownLabels(problem: FileProblem): Unknown {
  return { kind: 'undecided', ...describeProblem('its .meta file', problem) };
}

function labelsIn(metaText: string): Labels {
  const problem = problemOfMeta(metaText);
  return problem ? unknownLabels(problem) : inspectorLabels(metaText);
}

function isSameLabel(a: string, b: string): boolean {
  return foldCase(nfc(a)) === foldCase(nfc(b));
}

/** Answers `assetLabel` from the Inspector labels in an asset's .meta file. */
export class LabelReader implements FactReader<'assetLabel'> {
  private readonly labelsOf = inBulk((assets: readonly Asset[]) => this.readLabels(assets));

  constructor(private readonly sources: FactSources) {}

  answer(query: FactQuery<'assetLabel'>, asset: Asset): Answer {
    const labels = this.labelsOf(asset);
    if ('reason' in labels) return labels;
    return labels.some((label) => query.value.some((wanted) => isSameLabel(wanted, label)));
  }

  describe(_query: FactQuery<'assetLabel'>, asset: Asset): string {
    const labels = this.labelsOf(asset);
    if ('reason' in labels) return labels.reason;
    return labels.length > 0 ? `it is labelled ${listSome(labels.map(quote))}` : 'it has no Inspector label';
  }

  private readLabels(assets: readonly Asset[]): Labels[] {
    const labels = parseFiles(
      this.sources.snapshot.files.source,
      assets.map(({ file }) => file + META),
      (bytes, isWhole) => (isWhole ? labelsIn(decodeLoosely(bytes)) : undefined),
    );
    return assets.map(({ hasMeta }, i) => labels[i] ?? (hasMeta ? unknownLabels('unreadable') : []));
  }
}
