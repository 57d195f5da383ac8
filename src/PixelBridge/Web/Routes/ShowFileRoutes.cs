using System.IO.Pipelines;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Shows.Files;
using PixelBridge.Web.Http;
using PixelBridge.Web.Views;

namespace PixelBridge.Web.Routes;

/// <summary>The files of stored shows. A pipe of 64 KB lies between the connection and the thread that uses the disk.</summary>
internal sealed class ShowFileRoutes(IBridge bridge, ShowLibrary library, ShowDisk disk, TimeProvider time)
{
    public const int MostUploads = 2;
    public const int MostDownloads = 4;

    private const string FilePath = "/api/shows/files/{name}";

    private readonly LongJobs _uploads = new(MostUploads, $"{MostUploads} shows are being uploaded already. Try again after them.");
    private readonly LongJobs _downloads = new(MostDownloads, $"{MostDownloads} shows are being downloaded already. Try again after them.");

    public IEnumerable<Route> All =>
    [
        ShowDisk.Route("GET", "/api/shows", Permission.View, ListAsync),
        ShowDisk.Route("GET", FilePath, Permission.View, DownloadAsync),
        ShowDisk.Route("PUT", FilePath, Permission.Change, UploadAsync),
        ShowDisk.Route("DELETE", FilePath, Permission.Change, DeleteAsync),
    ];

    // From the raw address: in the decoded path, an encoded slash and the letters "%2F" look alike.
    private static string NameAsked(HttpContext context)
    {
        var path = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.Split('?')[0];
        return Uri.UnescapeDataString(path.Split('/')[^1]);
    }

    private async Task ListAsync(HttpContext context)
    {
        var view = await disk.AskAsync(context, () => ShowsView.Of(library, bridge));
        await context.WriteJsonAsync(view, ApiJson.Default.ShowsView);
    }

    private async Task DeleteAsync(HttpContext context)
    {
        var name = NameAsked(context);
        await disk.DoAsync(context, () => library.Files.Delete(name));
        await context.NoContent();
    }

    private async Task UploadAsync(HttpContext context)
    {
        var name = NameAsked(context);
        var bytes = context.Request.ContentLength;
        var aborted = context.RequestAborted;
        context.AllowAnyBodySize();
        await disk.DoAsync(context, () => library.Uploads.Check(name, bytes));

        var pipe = new Pipe();
        var storing = _uploads.Start(() =>
        {
            using var body = pipe.Reader.AsStream();
            return library.Uploads.Store(name, body, aborted);
        });
        await context.CopyBodyAsync(pipe.Writer, time);
        await context.WriteJsonAsync(ShowFileView.Of(await storing.WaitAsync(aborted)), ApiJson.Default.ShowFileView);
    }

    private async Task DownloadAsync(HttpContext context)
    {
        var name = NameAsked(context);
        var (file, bytes) = await disk.AskAsync(context, () => Open(name));
        await using (file)
        {
            var pipe = new Pipe();
            var source = HttpMethods.IsHead(context.Request.Method) ? Stream.Null : file;
            _ = _downloads.Start(() => Streaming.Fill(pipe.Writer, source));

            context.OfferAsFileNamed(name);
            context.Response.ContentType = "application/octet-stream";
            context.Response.ContentLength = bytes;
            await context.AnswerFromAsync(pipe.Reader);
        }
    }

    private (Stream File, long Bytes) Open(string name)
    {
        var file = library.Files.Open(name);
        return (file, file.Length);
    }
}
