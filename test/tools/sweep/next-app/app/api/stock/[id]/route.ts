import { Shelf } from '@/lib/shelf';

export async function POST(request: Request) {
  return Response.json({ url: request.url, at: Date.now() });
}

export const GET = async () => Response.json(Shelf.getInstance().take());
