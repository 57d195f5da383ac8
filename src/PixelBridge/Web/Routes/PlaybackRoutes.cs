using Microsoft.AspNetCore.Http;
using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Settings;
using PixelBridge.Engine.Shows;
using PixelBridge.Engine.Shows.Files;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Web.Http;
using PixelBridge.Web.Views;

namespace PixelBridge.Web.Routes;

/// <summary>Starts and stops shows. A name is checked first, so that a slip is an error and leaves what plays alone.</summary>
internal sealed class PlaybackRoutes(IBridge bridge, ShowFiles files, ShowDisk disk)
{
    private const string Example = """{"name": "night.fseq", "loop": true}""";

    public IEnumerable<Route> All =>
    [
        ShowDisk.Route("POST", "/api/shows/play", Permission.Change, PlayAsync),
        new("POST", "/api/shows/stop", Permission.Change, StopAsync),
    ];

    private async Task PlayAsync(HttpContext context)
    {
        var asked = await context.ReadJsonAsync(ApiJson.Default.PlayRequest, Example);
        await disk.DoAsync(context, () => DemandPlayable(asked.Name));
        bridge.Player.Play(asked.Name, asked.Loop, ShowStarter.Web);
        await context.NoContent();
    }

    private Task StopAsync(HttpContext context)
    {
        bridge.Player.Stop();
        return context.NoContent();
    }

    private void DemandPlayable(string name)
    {
        if (ShowName.IsFile(name))
        {
            files.DemandPlayable(name);
            return;
        }

        var playlist = bridge.Plan.Settings.Playback.FindPlaylist(name) ?? throw new ShowException(
            $"No playlist is called {Suggestion.Quote(name)}, and a show's name ends in {ShowName.Extension}.", ShowFailure.Missing);
        if (!files.List().Any(show => show.Fault is null && playlist.Shows.Contains(show.Name)))
        {
            throw new ShowException($"Every show of the playlist {playlist.Name} is missing or damaged. Upload them.");
        }
    }
}
