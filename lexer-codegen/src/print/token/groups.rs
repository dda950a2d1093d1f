//! What an action does first, if its rule has a closer or uses groups.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::callback::{Ends, group_local};
use crate::print::literals::groups_function;
use crate::spec::{Parts, UsedGroup};

/// `outcome`, with the token extended to its closer, and each group's span in its [`group_local`].
/// Where there is no closer, or no answer yet, it returns from the action, and no mode changes.
pub fn with_groups(parts: &Parts, action: &Ident, outcome: TokenStream) -> TokenStream {
    if parts.groups.is_empty() && parts.tag.is_none() {
        return outcome;
    }
    let close = parts.tag.as_ref().map(|_| {
        quote! {
            let __pieces = match __lk::close::<{ __Machine::#action }, _>(__lexer, __start) {
                __lk::Ok(__pieces) => __pieces,
                __lk::Err(__outcome) => return __outcome,
            };
        }
    });
    let names: Vec<_> = (0..parts.groups.len()).map(group_local).collect();
    let spans = match &parts.captures {
        Some(_) => {
            let (function, pieces) =
                (groups_function(&action.to_string()), close.as_ref().map(|_| quote!(__pieces)));
            let spans = quote!(__Machine::#function(&__lk::text_of(__lexer), __start, __lk::match_end(__lexer), #pieces));
            match parts.may_wait() {
                true => {
                    quote!(let __lk::Some((#(#names,)*)) = #spans else { return __lk::Outcome::Wait };)
                }
                false => quote!(let (#(#names,)*) = #spans;),
            }
        }
        // The enum has a mistake, and this code is only checked.
        None => quote!(#(let #names = __lk::Default::default();)*),
    };
    quote!({
        #close
        #spans
        #outcome
    })
}

/// The text of the group at this index in `Parts::groups`, or an `Option` of it.
pub fn cut(ends: Ends, index: usize, group: &UsedGroup) -> TokenStream {
    let (cut, span) =
        (if group.is_optional { quote!(cut_optional) } else { quote!(cut) }, group_local(index));
    ends.call(cut, quote!(__lexer, #span))
}
