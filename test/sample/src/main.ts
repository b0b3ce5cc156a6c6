import { Audit } from './audit';
import { events } from './events';
import { Mailer } from './mailer';
import { Services } from './services';
import { signIn } from './session';
import { Settings } from './settings';
import { Shop } from './shop';

const mailer = new Mailer();
Services.register('mailer', mailer);
Settings.taxRate = 10;
events.subscribe((event) => console.log(`Event: ${event}`));

const shop = new Shop();
shop.stock({ isbn: '0141439513', title: 'Pride and Prejudice', price: 900, stock: 5 });
shop.stock({ isbn: '0142437247', title: 'Moby-Dick', price: 1400, stock: 2 });

signIn('ada');
console.log(`Order ${shop.sell('0141439513', 1)}`);

signIn('grace');
globalThis.holidaySale = true;
console.log(`Order ${shop.sell('0142437247', 2)}`);

console.log(shop.close());
console.log(mailer.outbox.join('\n'));
console.log(Audit.trail().join('\n'));
