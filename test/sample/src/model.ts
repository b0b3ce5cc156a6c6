export interface Book {
  isbn: string;
  title: string;
  price: number;
  stock: number;
}

export interface Order {
  isbn: string;
  quantity: number;
  customer: string;
  total: number;
  tracking: string;
  placedAt: number;
}
