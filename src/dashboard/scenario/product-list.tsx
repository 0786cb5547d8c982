import type { ReactElement } from 'react';
import { INPUTS } from '../../model/inputs.js';
import { Fault } from '../api/errors.js';
import { graphql } from '../api/graphql.js';
import { mutate } from '../api/request.js';
import { ScheduleChange } from '../api/schedule-change.js';
import { usePurchases } from '../figures/purchases.js';
import { counted, quantity } from '../format/numbers.js';
import { EffectiveAtField, parseEffectiveAt } from '../ui/effective-at.js';
import { Field } from '../ui/fields.js';
import { FormDialog } from '../ui/form-dialog.js';
import type { FormText } from '../ui/form.js';
import { Section } from '../ui/section.js';
import { Table } from '../ui/table.js';
import type { Scenario, ScenarioProps } from './scenario.js';

const AddProducts = graphql(
  `
    mutation AddProducts($input: AddProductsInput!) {
      result: addProducts(input: $input) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);
const UpdateProduct = graphql(
  `
    mutation UpdateProduct($input: UpdateProductInput!) {
      result: updateProduct(input: $input) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);
const RemoveProduct = graphql(
  `
    mutation RemoveProduct($input: RemoveProductInput!) {
      result: removeProduct(input: $input) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

type Product = Scenario['products'][number];

export function ProductList({ scenario }: ScenarioProps): ReactElement {
  const { id: scenarioId, products, firms } = scenario;
  const purchases = usePurchases(scenario).data;
  const buyersOf = ({ id }: Product): number =>
    [...purchases!.values()].filter((ids) => ids.includes(id)).length;
  const leadTimeHint = INPUTS.leadTime.description;

  async function change(product: Product, text: FormText): Promise<void> {
    const { leadTime, ...naming } = parseProduct(text);
    const effectiveAt = parseEffectiveAt(text);
    await mutate(UpdateProduct, {
      input: { productId: product.id, ...naming, ...(!effectiveAt && { leadTime }) },
    });
    if (effectiveAt)
      await mutate(ScheduleChange, {
        input: { scenarioId, effectiveAt, leadTimes: [{ product: product.id, leadTime }] },
      });
  }

  return (
    <Section
      title="Products"
      actions={
        <FormDialog
          opener="Add a product"
          title="Add a product"
          submit="Add"
          onSubmit={(text) => mutate(AddProducts, { input: { scenarioId, products: [parseProduct(text)] } })}
        >
          <ProductFields leadTimeHint={leadTimeHint} />
          <p className="muted">A firm starts buying it once it has entered its demand and costs for it.</p>
        </FormDialog>
      }
    >
      <Table
        isProse
        label="Products"
        rows={products}
        keyOf={({ id }) => id}
        nameOf={({ name }) => name}
        columns={[
          { heading: 'Product', cell: ({ name, unit }) => (unit ? `${name} (${unit})` : name) },
          {
            heading: INPUTS.leadTime.label,
            cell: ({ leadTime }) =>
              leadTime === 0 ? 'Arrives at once' : `Takes ${counted(leadTime, 'period')}`,
          },
          {
            heading: 'Bought by',
            cell: (product) =>
              purchases && `${quantity(buyersOf(product))} of ${counted(firms.length, 'firm')}`,
          },
          {
            heading: 'Actions',
            kind: 'actions',
            cell: (product) => (
              <>
                <FormDialog
                  isQuiet
                  opener="Change"
                  title={`Change ${product.name}`}
                  submit="Save"
                  onSubmit={(text) => change(product, text)}
                >
                  <ProductFields product={product} leadTimeHint={leadTimeHint} />
                  <EffectiveAtField label="The lead time takes effect at" />
                </FormDialog>
                {products.length > 1 && (
                  <FormDialog
                    isQuiet
                    isDestructive
                    opener="Remove"
                    title={`Remove ${product.name}`}
                    submit="Remove"
                    onSubmit={() => mutate(RemoveProduct, { input: { productId: product.id } })}
                  >
                    <p>Every firm’s figures for it are deleted. This cannot be undone.</p>
                  </FormDialog>
                )}
              </>
            ),
          },
        ]}
      />
    </Section>
  );
}

interface FieldsProps {
  product?: Partial<Product>;
  /** Tells apart the fields of several products in one form. */
  suffix?: number;
  leadTimeHint?: string;
  takesFocus?: boolean;
}

export function ProductFields({ product, suffix = 0, leadTimeHint, takesFocus }: FieldsProps): ReactElement {
  return (
    <>
      <Field
        label="Product"
        name={`product${suffix}`}
        required
        autoFocus={takesFocus}
        defaultValue={product?.name}
      />
      <Field
        label="Unit"
        name={`unit${suffix}`}
        placeholder="kg, pallets…"
        defaultValue={product?.unit ?? ''}
      />
      <Field
        label={INPUTS.leadTime.label}
        name={`leadTime${suffix}`}
        type="number"
        required
        min={0}
        max={1_000_000}
        defaultValue={product?.leadTime ?? INPUTS.leadTime.default}
        hint={leadTimeHint}
      />
    </>
  );
}

export function parseProduct(text: FormText, suffix = 0): Omit<Product, 'id'> {
  return {
    name: text(`product${suffix}`),
    unit: text(`unit${suffix}`) || null,
    leadTime: Number(text(`leadTime${suffix}`)),
  };
}
