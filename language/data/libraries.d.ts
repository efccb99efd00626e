// Types of the libraries that ship none.

declare module 'seek-bzip' {
  const bzip: {
    Stream: new () => object;
    decode(input: { readByte(): number }, output: { writeByte(byte: number): void }): void;
  };
  export default bzip;
}

declare module 'saxen' {
  type Decode = (text: string) => string;

  export class Parser {
    on(
      event: 'openTag',
      handle: (name: string, attributes: () => Record<string, string>, decode: Decode) => void,
    ): this;
    on(event: 'closeTag' | 'cdata', handle: (text: string) => void): this;
    on(event: 'text', handle: (text: string, decode: Decode) => void): this;
    /** Throws if the text is not XML. */
    parse(xml: string): void;
  }
}
