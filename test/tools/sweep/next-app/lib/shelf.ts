import fs from 'node:fs';

/** It imports a module that the browser lacks, so the build fails if it gets into a client bundle. */
export class Shelf {
  private static instance: Shelf | undefined;
  private taken = 0;

  static getInstance(): Shelf {
    return (Shelf.instance ??= new Shelf());
  }

  take(): number {
    return fs.existsSync('.') ? ++this.taken : 0;
  }
}
