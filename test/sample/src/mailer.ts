export class Mailer {
  readonly outbox: string[] = [];

  send(to: string, subject: string): void {
    this.outbox.push(`${to}: ${subject}`);
  }
}
