// Each of SmartAddresser's providers, as a text template.
import type { TextTemplate } from '../../rules/rule-spec.js';
import { literalTemplate } from '../../rules/template.js';
import type { FilterOrProvider, StoredRule } from '../../unity/smartaddresser-assets.js';
import type { StoredValue } from '../../unity/smartaddresser-values.js';
import type { Hold, RuleContext } from './context.js';

/** Undefined if it never yields anything. */
type Provided = { readonly template: TextTemplate } | Hold | undefined;

function replacing(from: string, data: StoredValue, context: RuleContext): Provided {
  const pattern = data.at('_pattern');
  const replacement = data.at('_replacement').text();
  if (!data.at('_replaceWithRegex').flag() || (pattern.text() === '' && replacement === '')) return { template: from };
  const replace = context.regex(pattern.text(), pattern);
  if (typeof replace !== 'string') return replace;
  return {
    template: { ...(from !== '${PATH}' && { from }), replace, ...(replacement !== '' && { with: replacement }) },
  };
}

function provided(part: FilterOrProvider, context: RuleContext): Provided {
  const { gives } = context;
  const kind =
    part.builtIn && part.className.endsWith(`${gives}Provider`) && part.className.slice(0, -`${gives}Provider`.length);
  const field = gives.toLowerCase();
  if (kind === 'AssetPathBased')
    return replacing(part.data().at('_source').choice(['${FILE}', '${NAME}', '${PATH}']), part.data(), context);
  if (kind === 'Custom' && !part.data().at(`${field}Provider`).reference().guid) return undefined;
  if (gives === 'Address') return context.holdFor(part);
  if (kind === 'AddressBased') return replacing('${ADDRESS}', part.data(), context);
  if (kind === 'AddressableAssetGroupNameBased') return replacing('${GROUP}', part.data(), context);
  if (kind !== 'Constant') return context.holdFor(part);
  const text = part.data().at(`_${field}`).text();
  return text === '' ? undefined : { template: literalTemplate(text) };
}

export function providedBy(rule: StoredRule, context: RuleContext): Provided {
  // Unity stores null where a provider's class is gone.
  return rule.provider ? provided(rule.provider, context) : context.hold(rule, 'its provider is missing');
}
