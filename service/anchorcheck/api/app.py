"""The application factory."""

from litestar import Litestar, Response, get
from litestar.exceptions import MethodNotAllowedException, NotFoundException
from litestar.types import ASGIApp

from anchorcheck.api.batch_decoding import cases_decoder
from anchorcheck.api.contract import contract_text
from anchorcheck.api.operations import JSON, route_handlers
from anchorcheck.api.problems import on_input_error, on_routing_error
from anchorcheck.api.routes import all_operations
from anchorcheck.engine.inputs import InputError
from anchorcheck.settings import Settings, read_settings


@get("/openapi.json")
async def _contract() -> Response[bytes]:
    return Response(contract_text().encode(), media_type=JSON)


def create_app(settings: Settings | None = None) -> ASGIApp:
    settings = settings or read_settings()
    # Built now, so that the first batch does not stall the worker.
    cases_decoder()
    return Litestar(
        [_contract, *route_handlers(all_operations(settings.catalogue))],
        exception_handlers={
            InputError: on_input_error,
            NotFoundException: on_routing_error,
            MethodNotAllowedException: on_routing_error,
        },
        # Litestar's own generator loses constraints; ours is in contract.py.
        openapi_config=None,
    )
