// Each type has a later edition that renames, reorders, widens, drops and adds a field. schemas.js has the same for the peers.
import { decode, encode, type f32, type Resilient, type u8, type u16, type u32 } from "typeglass";

interface User {
  id: u32;
  name: string;
  email: string;
  active: boolean;
  score: number;
  role: "admin" | "member" | "guest";
}

interface LaterUser {
  /** @formerly name */
  fullName: string;
  id: number;
  role: "guest" | "member" | "admin" | "owner";
  email: string;
  active: boolean;
  /** @default 0 */
  logins: u32;
  note?: string;
}

interface Order {
  id: u32;
  customer: User;
  lines: { sku: string; quantity: u16; price: number }[];
  note?: string;
}

interface LaterOrder {
  lines: { quantity: u32; sku: string; price: number; discount?: number }[];
  id: u32;
  customer: LaterUser;
  /** @default "EUR" */
  currency: string;
}

interface Sample {
  sensor: u16;
  x: f32;
  y: f32;
  z: f32;
  quality: u8;
}

interface LaterSample {
  x: f32;
  y: f32;
  z: f32;
  sensor: u32;
  heading?: f32;
}

export const codecs = {
  User: {
    plain: {
      encode: (all: User[]) => encode<User[]>(all),
      decode: (bytes: Uint8Array) => decode<User[]>(bytes),
    },
    resilient: {
      encode: (all: User[]) => encode<Resilient<User[]>>(all),
      decode: (bytes: Uint8Array) => decode<Resilient<User[]>>(bytes),
    },
    decodeLater: (bytes: Uint8Array) => decode<Resilient<LaterUser[]>>(bytes),
  },
  Order: {
    plain: {
      encode: (all: Order[]) => encode<Order[]>(all),
      decode: (bytes: Uint8Array) => decode<Order[]>(bytes),
    },
    resilient: {
      encode: (all: Order[]) => encode<Resilient<Order[]>>(all),
      decode: (bytes: Uint8Array) => decode<Resilient<Order[]>>(bytes),
    },
    decodeLater: (bytes: Uint8Array) => decode<Resilient<LaterOrder[]>>(bytes),
  },
  Sample: {
    plain: {
      encode: (all: Sample[]) => encode<Sample[]>(all),
      decode: (bytes: Uint8Array) => decode<Sample[]>(bytes),
    },
    resilient: {
      encode: (all: Sample[]) => encode<Resilient<Sample[]>>(all),
      decode: (bytes: Uint8Array) => decode<Resilient<Sample[]>>(bytes),
    },
    decodeLater: (bytes: Uint8Array) => decode<Resilient<LaterSample[]>>(bytes),
  },
};

export const oneUser = {
  encode: (user: User) => encode<Resilient<User>>(user),
  decodeLater: (bytes: Uint8Array) => decode<Resilient<LaterUser>>(bytes),
};
