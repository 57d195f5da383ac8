using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Shows.Files;
using PixelBridge.Engine.Shows.Recording;
using PixelBridge.Web.Http;
using PixelBridge.Web.Views;

namespace PixelBridge.Web.Routes;

/// <summary>Records shows, and trims them so that they loop.</summary>
internal sealed class RecordingRoutes(IBridge bridge, ShowLibrary library, ShowDisk disk)
{
    private const string NameExample = """{"name": "night.fseq"}""";
    private const string TrimExample = """{"name": "take.fseq", "fromSeconds": 2.5, "toSeconds": 62.5, "saveAs": "loop.fseq"}""";

    // Far longer than any show, and far shorter than the longest TimeSpan.
    private const double MostSeconds = 1e9;

    // Two, so that a trim need not wait for the search that its dialog began.
    private readonly LongJobs _jobs = new(2, "Two shows are being trimmed or searched for their loops. Try again after them.");

    public IEnumerable<Route> All =>
    [
        ShowDisk.Route("POST", "/api/shows/record", Permission.Change, RecordAsync),
        new("POST", "/api/shows/record/stop", Permission.Change, StopAsync),
        ShowDisk.Route("POST", "/api/shows/find-loop", Permission.Change, FindLoopAsync),
        ShowDisk.Route("POST", "/api/shows/trim", Permission.Change, TrimAsync),
    ];

    private static TimeSpan TimeOf(double seconds) => seconds is >= 0 and <= MostSeconds
        ? TimeSpan.FromMilliseconds(Math.Round(seconds * 1000))
        : throw RefusedException.Invalid("fromSeconds and toSeconds must be times within the show.");

    private async Task RecordAsync(HttpContext context)
    {
        var hasBody = context.Features.GetRequiredFeature<IHttpRequestBodyDetectionFeature>().CanHaveBody;
        var asked = hasBody ? await context.ReadJsonAsync(ApiJson.Default.RecordRequest, NameExample) : new RecordRequest();
        var name = await disk.AskAsync(context, () =>
        {
            library.Files.DemandPlaceFor(asked.Name);
            return bridge.Recorder.Start(asked.Name);
        });
        await context.WriteJsonAsync(new NamedShow(name), ApiJson.Default.NamedShow);
    }

    private async Task StopAsync(HttpContext context)
    {
        await bridge.Recorder.StopAsync();
        await context.NoContent();
    }

    private async Task FindLoopAsync(HttpContext context)
    {
        var asked = await context.ReadJsonAsync(ApiJson.Default.NamedShow, NameExample);
        var aborted = context.RequestAborted;
        await disk.DoAsync(context, () => library.Files.DemandPlayable(asked.Name));
        var loop = await _jobs.Start(() => ShowTrimmer.SuggestLoop(library.Folder, asked.Name, aborted)).WaitAsync(aborted);
        await context.WriteJsonAsync(new LoopView(loop?.From.TotalSeconds, loop?.To.TotalSeconds), ApiJson.Default.LoopView);
    }

    private async Task TrimAsync(HttpContext context)
    {
        var asked = await context.ReadJsonAsync(ApiJson.Default.TrimRequest, TrimExample);
        var from = TimeOf(asked.FromSeconds);
        var to = TimeOf(asked.ToSeconds);
        var aborted = context.RequestAborted;
        await disk.DoAsync(context, () =>
        {
            library.Files.DemandPlayable(asked.Name);
            library.Files.DemandPlaceFor(asked.SaveAs);
        });

        var trimming = _jobs.Start(() =>
        {
            ShowTrimmer.Trim(library.Folder, asked.Name, from, to, asked.SaveAs, aborted);
            return library.Files.Describe(asked.SaveAs);
        });
        await context.WriteJsonAsync(ShowFileView.Of(await trimming.WaitAsync(aborted)), ApiJson.Default.ShowFileView);
    }
}
