// Each figure element holds its own plotly.js data and layout as JSON.
for (const figure of document.querySelectorAll("figure")) {
  const { data, layout } = JSON.parse(figure.querySelector("script").textContent);
  const plot = figure.appendChild(document.createElement("div"));
  plot.style.height = `${layout.height}px`;
  delete layout.height; // Plotly follows the window's width only while the layout fixes no size.
  Plotly.newPlot(plot, data, layout, {
    responsive: true,
    displaylogo: false,
    modeBarButtonsToRemove: ["select2d", "lasso2d"],
    toImageButtonOptions: { format: "svg" },
  });
}
