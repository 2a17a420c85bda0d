"""What OpenAPI says of a route."""

from typing import Any

from geargeom.web.answers import JSON, file_media
from geargeom.web.query import Query
from geargeom.web.refusals import Refusal
from geargeom.web.schema import schema_of


def described(name: str, summary: str | None, query: Query, record: Any, body: str | None = None) -> dict[str, Any]:
    """The keywords of a route's decorator. With no `record` it answers with a file, and with a `body` it is posted."""
    content = {JSON: {"schema": schema_of(record)}} if record else {media: {} for media in file_media().values()}
    refused = {"description": "The cause and the fix", "content": {JSON: {"schema": schema_of(Refusal)}}}
    extra = {"parameters": list(query.parameters()), "responses": {"200": {"content": content}, "default": refused}}
    return {
        "path": f"/api/{name}",
        "methods": ["POST" if body else "GET"],
        "operation_id": name.replace("-", "_"),
        "summary": summary,
        "openapi_extra": extra | ({"requestBody": {"content": {body: {}}}} if body else {}),
    }
