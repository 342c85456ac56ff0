export type Dependence = { readonly kind: "comonotonic" };
