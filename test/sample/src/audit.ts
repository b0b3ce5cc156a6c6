export class Audit {
  private static entries: string[] = [];

  static record(entry: string): void {
    Audit.entries.push(entry);
  }

  static trail(): string[] {
    return [...Audit.entries];
  }
}
