// The mark is optional, so plain numbers assign to these types, and they to one another. The compiler knows a
// sized number by the name of the mark's one property.

export type u8 = number & { readonly __u8?: never };
export type i8 = number & { readonly __i8?: never };
export type u16 = number & { readonly __u16?: never };
export type i16 = number & { readonly __i16?: never };
export type u32 = number & { readonly __u32?: never };
export type i32 = number & { readonly __i32?: never };
export type f32 = number & { readonly __f32?: never };
export type f64 = number & { readonly __f64?: never };
export type u64 = bigint & { readonly __u64?: never };
export type i64 = bigint & { readonly __i64?: never };
