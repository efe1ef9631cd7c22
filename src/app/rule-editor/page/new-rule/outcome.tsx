import type { JSX } from 'preact';
import type { RuleOffer } from '../../../../pure/rule-builder/model.js';

/** What the rule would do, shown with a few of the folder's own assets. */
export function Outcome({ folder, offer }: { folder: string; offer: RuleOffer }): JSX.Element {
  return (
    <section class="new-rule-outcome" aria-label="What the rule does">
      {offer.examples.length > 0 && (
        <table>
          <thead>
            <tr>
              <th scope="col">Example</th>
              <th scope="col">Group</th>
              <th scope="col">Address</th>
              <th scope="col">Labels</th>
            </tr>
          </thead>
          <tbody>
            {offer.examples.map(({ path, group, address, labels }) => (
              <tr key={path}>
                {[path.slice(folder.length + 1), group, address, labels.join(', ')].map((text, column) => (
                  <td key={column} class="clipped" title={text}>
                    {text}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <div aria-live="polite">
        {offer.warnings.map((warning) => (
          <p key={warning} class="notice warning">
            {warning}
          </p>
        ))}
        {offer.notes.map((note) => (
          <p key={note} class="note">
            {note}
          </p>
        ))}
      </div>
    </section>
  );
}
