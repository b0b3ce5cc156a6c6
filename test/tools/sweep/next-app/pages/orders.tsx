import { Shelf } from '@/lib/shelf';

function count() {
  return Shelf.getInstance().take();
}

export async function getServerSideProps() {
  return { props: { count: count() + Shelf.getInstance().take() } };
}

export default function Orders(props: { count: number }) {
  return <button onClick={() => alert(Date.now())}>{props.count}</button>;
}
