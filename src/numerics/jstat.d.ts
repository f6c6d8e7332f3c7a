declare module 'jstat' {
  const jStat: {
    gammaln(x: number): number;
    normal: { inv(p: number, mean: number, deviation: number): number };
    studentt: { inv(p: number, degreesOfFreedom: number): number };
  };
  export default jStat;
}
