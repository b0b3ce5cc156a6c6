import { Shelf } from '@/lib/shelf';

export default async function Home() {
  return <p>{Shelf.getInstance().take()}</p>;
}
