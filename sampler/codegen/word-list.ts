// A list of 32-bit words that grows in pieces, so that nothing is copied until its length is known.

const LARGEST_PIECE = 1 << 18;

export class WordList {
  private readonly full: Int32Array[] = [];
  private inFull = 0;
  private piece = new Int32Array(1024);
  private inPiece = 0;

  get length(): number {
    return this.inFull + this.inPiece;
  }

  push(word: number): void {
    if (this.inPiece === this.piece.length) this.startPiece();
    this.piece[this.inPiece++] = word;
  }

  copyTo(target: Int32Array): void {
    let at = 0;
    for (const piece of [...this.full, this.piece.subarray(0, this.inPiece)]) {
      target.set(piece, at);
      at += piece.length;
    }
  }

  private startPiece(): void {
    this.full.push(this.piece);
    this.inFull += this.inPiece;
    this.piece = new Int32Array(Math.min(LARGEST_PIECE, this.inFull));
    this.inPiece = 0;
  }
}
