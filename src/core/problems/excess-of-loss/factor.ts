export type Factor = { readonly kind: "factor" };
