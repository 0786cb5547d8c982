import { Arg, Ctx, Mutation, Resolver } from 'type-graphql';
import { addProducts, removeProduct, updateProduct } from '../../scenarios/edit-products.js';
import type { Context } from '../context.js';
import { AddProductsInput, RemoveProductInput, UpdateProductInput } from './product.js';
import { ScenarioPayload, scenarioPayload } from './resolver.js';

@Resolver()
export class ProductResolver {
  @Mutation(() => ScenarioPayload, {
    description: 'Adds products after the others. A firm buys one once it has figures for it.',
  })
  addProducts(
    @Arg('input', () => AddProductsInput) input: AddProductsInput,
    @Ctx() context: Context,
  ): Promise<ScenarioPayload> {
    return scenarioPayload(context, addProducts, input);
  }

  @Mutation(() => ScenarioPayload, { description: "Changes a product's name, unit or lead time." })
  updateProduct(
    @Arg('input', () => UpdateProductInput) input: UpdateProductInput,
    @Ctx() context: Context,
  ): Promise<ScenarioPayload> {
    return scenarioPayload(context, updateProduct, input);
  }

  @Mutation(() => ScenarioPayload, { description: "Removes a product, with every firm's figures for it." })
  removeProduct(
    @Arg('input', () => RemoveProductInput) input: RemoveProductInput,
    @Ctx() context: Context,
  ): Promise<ScenarioPayload> {
    return scenarioPayload(context, removeProduct, input);
  }
}
