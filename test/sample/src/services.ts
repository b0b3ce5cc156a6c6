export class Services {
  private static readonly services = new Map<string, unknown>();

  static register(name: string, service: unknown): void {
    Services.services.set(name, service);
  }

  static get<T>(name: string): T {
    if (!Services.services.has(name)) {
      throw new Error(`No service named ${name}`);
    }
    return Services.services.get(name) as T;
  }
}
