// The source of the sample facts. It uses `pair.0` after moving it, so rustc rejects it.
pub struct Token;

pub fn sample(pair: (Token, Token)) -> (Token, Token) {
    let _first = pair.0;
    pair
}
