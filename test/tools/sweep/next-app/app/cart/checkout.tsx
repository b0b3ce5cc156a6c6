export function Checkout() {
  async function submit(form: FormData) {
    'use server';
    form.set('at', String(Date.now()));
  }
  return <form action={submit} />;
}
