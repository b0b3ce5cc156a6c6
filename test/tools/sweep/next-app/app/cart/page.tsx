import { Button } from './button';
import { Checkout } from './checkout';

export default function Cart() {
  return (
    <main>
      <Button />
      <Checkout />
    </main>
  );
}
