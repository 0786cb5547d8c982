import { useState, type ReactElement, type ReactNode } from 'react';
import { Choice } from '../ui/fields.js';
import { Pending } from '../ui/loaded.js';
import { useEditor, type Editor } from './editor.js';
import { SaveBar } from './save-bar.js';
import type { Product, ScenarioOutline } from './values.js';

interface Props {
  scenario: ScenarioOutline;
  canEdit: boolean;
  /** The products that the firm in view buys, where one firm is in view. */
  boughtIds?: readonly string[];
  children: (editor: Editor) => ReactNode;
}

/** The choice of product and the save bar, around grids of that product's figures. */
export function FiguresFrame({ scenario, canEdit, boughtIds, children }: Props): ReactElement {
  const { products } = scenario;
  const [productId, setProductId] = useState(() => products.find(({ id }) => boughtIds?.includes(id))?.id);
  const product = products.find(({ id }) => id === productId) ?? products[0];
  const { editor, query } = useEditor(scenario, product, canEdit);
  const optionFor = ({ id, name, unit }: Product): string =>
    name + (unit ? ` (${unit})` : '') + (boughtIds?.length && !boughtIds.includes(id) ? ', not bought' : '');

  return (
    <>
      {products.length > 1 && (
        <div className="inline-field no-print">
          <Choice
            label="Product"
            options={Object.fromEntries(products.map((each) => [each.id, optionFor(each)]))}
            value={product.id}
            onChange={({ target }) => setProductId(target.value)}
          />
        </div>
      )}
      {editor ? children(editor) : <Pending query={query} />}
      {editor && canEdit && <SaveBar editor={editor} />}
    </>
  );
}
