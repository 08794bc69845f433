using NanoPitch.Simulator.Files;
using ScottPlot;
using SkiaSharp;

namespace NanoPitch.Simulator.Plots;

/// <summary>Saves plots as PNG or SVG, as the file's name says.</summary>
internal static class PlotFile
{
    // ScottPlot would otherwise take whatever font comes first, which on Linux has serifs.
    private static readonly string[] SansSerifFonts =
        ["Segoe UI", "Helvetica", "Noto Sans", "DejaVu Sans", "Liberation Sans"];

    /// <summary>Refuses a name that no plot can be saved under. Call it before long work.</summary>
    public static void CheckWritable(string path)
    {
        _ = IsSvg(path);
        new AtomicFile(path).Dispose();
    }

    public static void Save(Plot plot, string path, int width, int height) => Save(path, width, (plot, height));

    /// <summary>Saves plots one above the other, each with its height in pixels.</summary>
    public static void Save(string path, int width, params (Plot Plot, int Height)[] panels)
    {
        int height = panels.Sum(panel => panel.Height);

        // In memory first: a failure to write from within Skia would end the process.
        using var content = new MemoryStream();
        if (IsSvg(path))
        {
            // The document is complete only once its canvas is disposed.
            using var stream = new SKManagedWStream(content);
            using SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(width, height), stream);
            Draw(canvas, width, panels);
        }
        else
        {
            using var surface = SKSurface.Create(new SKImageInfo(width, height));
            Draw(surface.Canvas, width, panels);
            using SKImage image = surface.Snapshot();
            using SKData png = image.Encode(SKEncodedImageFormat.Png, 100);
            png.SaveTo(content);
        }

        AtomicFile.Write(path, content.ToArray());
    }

    private static void Draw(SKCanvas canvas, int width, (Plot Plot, int Height)[] panels)
    {
        canvas.Clear(SKColors.White);
        string? font = Array.Find(SansSerifFonts, SKFontManager.Default.FontFamilies.Contains);
        int top = 0;
        foreach ((Plot plot, int height) in panels)
        {
            if (font is not null)
            {
                plot.Font.Set(font);
                plot.Legend.FontName = font;
            }

            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            plot.Render(canvas, new PixelRect(0, width, top + height, top));
            top += height;
        }
    }

    private static bool IsSvg(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".svg" => true,
        ".png" => false,
        _ => throw new ArgumentException($"{path}: a plot's name must end in .png or .svg"),
    };
}
