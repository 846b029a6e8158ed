use crate::*;
use axum::Router;
use axum::body::{Body, to_bytes};
use http::{Request, Response, StatusCode, request::Builder};
use tower_service::Service;

async fn send(app: &mut Router, request: Builder) -> Response<String> {
    let (head, body) = app.call(request.body(Body::empty()).unwrap()).await.unwrap().into_parts();
    assert_eq!(head.headers["access-control-allow-origin"], "*");
    Response::from_parts(head, String::from_utf8(to_bytes(body, usize::MAX).await.unwrap().into()).unwrap())
}

#[tokio::test]
async fn one_call_serves_all_four_addresses() {
    let app = &mut Router::new().merge(index(&["grey heron"]).into_routes(BASE));
    for path in ["/1", "/2", "/1/autocomplete", "/2/autocomplete"] {
        let url = format!("/book/search{path}");
        let response = send(app, Request::get(format!("{url}?q=grey+heron"))).await;
        assert!(response.body().contains("heron\""), "{}", response.body());
        let again = Request::get(format!("{url}?q=grey+heron")).header("if-none-match", &response.headers()["etag"]);
        assert_eq!(send(app, again).await.status(), 304);
        assert_eq!(
            send(app, Request::options(&url).header("access-control-request-method", "GET")).await.status(),
            204
        );
        for (query, status) in [("", 200), ("q=", 200), ("q=%ff%zz&=&&", 200), (&"q".repeat(9000), 400)] {
            assert_eq!(send(app, Request::get(format!("{url}?{query}"))).await.status(), status, "{query}");
        }
    }
}

#[tokio::test]
async fn an_engine_learns_whose_search_it_is_and_is_spared_empty_queries() {
    let engine = |query: Query| async move { (StatusCode::BAD_GATEWAY, query.base().to_owned()) };
    let app = &mut iiif_search::routes("https://example.org/books/{name}/search", engine);
    let failed = send(app, Request::get("/books/log%201/search/2?q=a")).await;
    assert_eq!((failed.status().as_u16(), failed.body().as_str()), (502, "https://example.org/books/log%201/search"));
    assert_eq!(send(app, Request::get("/books/log/search/2?q=+")).await.status(), 200);
}
