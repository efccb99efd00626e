// seedrandom's types describe only its index, which would load all seven of its generators.
declare module 'seedrandom/lib/alea' {
  import type { alea } from 'seedrandom';
  const create: typeof alea;
  export default create;
}
