import { analysisTable } from '../../analyze/analysis-table.js';
import { loads, ONE, TEXTURE, TWO, uses } from '../../analyze/samples.js';
import { schemaFile } from '../../../support/project-files.js';
import { guidOf, SCRIPTS } from '../../../support/unity-text.js';

const [ICON, OLD] = ['Assets/UI/Icons/a.png', 'Assets/Resources/a.png'];
const override = `${uses()}    - propertyPath: icon.m_AssetGUID\n      value: ${guidOf(TEXTURE)}\n`;

analysisTable('broken-asset-reference', [
  [
    'a target without an entry',
    { assets: { [ONE]: loads(TWO, TEXTURE, TEXTURE), [TWO]: '', [TEXTURE]: '' }, groups: { Two: [TWO] } },
    [{ severity: 'warning', paths: [ONE, TEXTURE], file: ONE, line: 8, message: 'not addressable' }],
  ],
  ['a target that is gone', { assets: { [ONE]: loads(TEXTURE) } }, [{ paths: [ONE], message: guidOf(TEXTURE) }]],
  ["a prefab instance's override", { assets: { [ONE]: override, [TEXTURE]: '' } }, [{ line: 7 }]],
  ['CRLF', { assets: { [ONE]: override.replaceAll('\n', '\r\n'), [TEXTURE]: '' } }, [{ line: 7 }]],
  ['a target in a folder entry', { assets: { [ONE]: loads(ICON), [ICON]: '' }, groups: { UI: ['Assets/UI'] } }, []],
  ['an entry whose asset is not on this disk', { assets: { [ONE]: loads(TEXTURE) }, groups: { UI: [TEXTURE] } }, []],
  ['an empty field', { assets: { [ONE]: loads(TEXTURE).replace(guidOf(TEXTURE), '') } }, []],
  ['a field in an Editor folder', { assets: { 'Assets/Editor/Tool.asset': loads(TEXTURE) } }, []],
  [
    'a target in Resources, with Built In Data',
    {
      assets: { [ONE]: loads(OLD), [OLD]: '' },
      groups: { 'Built In Data': { readOnly: 1, entries: [{ guid: 'Resources', address: 'Resources' }] } },
    },
    [],
    (project) => project.edit(schemaFile('Built In Data'), SCRIPTS.bundled, 'b1487f5d688e4f94f828f879d599dbdc'),
  ],
  [
    'a target whose group leaves its GUIDs out of the catalog',
    { assets: { [ONE]: loads('Assets/a.png'), 'Assets/a.png': '' }, groups: { G: ['Assets/a.png'] } },
    [{ message: 'the group "G" leaves its GUIDs out of the catalog' }],
    (project) => project.edit(schemaFile('G'), '  m_Timeout', '  m_IncludeGUIDInCatalog: 0\n  m_Timeout'),
  ],
  [
    'an exempt target',
    {
      assets: { [ONE]: loads(TEXTURE), [TEXTURE]: '' },
      rules: { checks: { 'broken-asset-reference': { ignore: [TEXTURE] } } },
    },
    [],
  ],
]);
