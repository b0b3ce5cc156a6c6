'use server';
import { Shelf } from '@/lib/shelf';

export async function reserve(seat: string) {
  return `${seat} ${Shelf.getInstance().take()}`;
}
