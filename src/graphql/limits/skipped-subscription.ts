import {
  Kind,
  OperationTypeNode,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type DocumentNode,
  type GraphQLSchema,
} from 'graphql';
import { RequestError } from '../../platform/request-error.js';

/** The specification forbids @skip and @include at a subscription's root. graphql 16 lets them by, and then throws. */
export function refuseSkippedSubscription(schema: GraphQLSchema, document: DocumentNode): void {
  const hasSubscription = document.definitions.some(
    (each) => each.kind === Kind.OPERATION_DEFINITION && each.operation === OperationTypeNode.SUBSCRIPTION,
  );
  if (!hasSubscription) return;
  const place = new TypeInfo(schema);
  visit(
    document,
    visitWithTypeInfo(place, {
      Directive() {
        if (place.getParentType() === schema.getSubscriptionType())
          throw new RequestError('BAD_REQUEST', "A subscription's root field takes no directive.");
      },
    }),
  );
}
