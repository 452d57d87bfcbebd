"""Voila's page in two parts: the beginning, which every visitor gets at once, and the rest, which needs a process."""

import contextlib
import os
from typing import Any

from voila.notebook_renderer import NotebookRenderer
from voila.utils import get_page_config

_SEAM = "<!-- from here on the page needs its process -->"  # in the template


class PageRenderer:
    def __init__(self, voila: Any, settings: dict[str, Any], page_settings: dict[str, str]) -> None:
        self._voila = voila
        self._page_config = get_page_config(voila.base_url, settings, voila.log, voila.voila_configuration)
        self._page_config |= page_settings
        self._exporter: Any = None

    async def beginning(self) -> str:
        text = ""
        async with contextlib.aclosing((await self._renderer()).generate_content_generator()) as pieces:
            async for piece, _ in pieces:
                text += piece
                if _SEAM in text:
                    break
        return text.partition(_SEAM)[0]

    async def rest(self, kernel_id: str, kernel: Any) -> str:
        """Run the notebook in the process. Raises RuntimeError if that has died."""
        page = await (await self._renderer()).generate_content_str(kernel_id, kernel)
        return page.partition(_SEAM)[2]

    async def _renderer(self) -> Any:
        voila = self._voila
        renderer = NotebookRenderer(
            voila_configuration=voila.voila_configuration,
            traitlet_config=voila.config,
            notebook_path=os.path.relpath(voila.notebook_path, voila.root_dir),
            template_paths=voila.template_paths,
            config_manager=voila.config_manager,
            contents_manager=voila.contents_manager,
            base_url=voila.base_url,
            kernel_spec_manager=voila.kernel_spec_manager,
            page_config=self._page_config,
        )
        await renderer.initialize()
        # Each new exporter would compile the templates again.
        self._exporter = renderer.exporter = self._exporter or renderer.exporter
        return renderer
