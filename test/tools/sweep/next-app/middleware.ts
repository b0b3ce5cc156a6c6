import { NextResponse, type NextRequest } from 'next/server';

export function middleware(request: NextRequest) {
  const zone = process.env.SHOP_ZONE ?? request.nextUrl.locale;
  return NextResponse.next({ headers: { 'x-zone': zone } });
}

export const config = { matcher: '/cart' };
