declare module "jstat" {
  const jStat: {
    gammapinv(probability: number, shape: number): number;
    ibeta(x: number, shape1: number, shape2: number): number;
    cholesky(matrix: number[][]): number[][];
    triaLowSolve(lower: number[][], right: number[]): number[];
    triaUpSolve(upper: number[][], right: number[]): number[];
    ibetainv(probability: number, shape1: number, shape2: number): number;
  };
  export default jStat;
}
