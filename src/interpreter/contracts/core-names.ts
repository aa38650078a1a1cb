/**
 * The names of GNU Octave 7.3's core functions, and of the later ones that we lack, so that such a name is not reported
 * as a user's typing error.
 */

const COMPILED = `
EDITOR EXEC_PATH F_DUPFD F_GETFD F_GETFL F_SETFD F_SETFL I IMAGE_PATH Inf J NA NaN OCTAVE_EXEC_HOME OCTAVE_HOME
OCTAVE_VERSION O_APPEND O_ASYNC O_CREAT O_EXCL O_NONBLOCK O_RDONLY O_RDWR O_SYNC O_TRUNC O_WRONLY PAGER PAGER_FLAGS PS1
PS2 PS4 P_tmpdir SEEK_CUR SEEK_END SEEK_SET SIG S_ISBLK S_ISCHR S_ISDIR S_ISFIFO S_ISLNK S_ISREG S_ISSOCK WCONTINUE
WCOREDUMP WEXITSTATUS WIFCONTINUED WIFEXITED WIFSIGNALED WIFSTOPPED WNOHANG WSTOPSIG WTERMSIG WUNTRACED abs acos acosh
add_input_event_hook addlistener addpath addproperty airy all amd and angle any arg argv arrayfun asin asinh assignin
atan atan2 atanh atexit auto_repeat_debug_command autoload available_graphics_toolkits balance base64_decode
base64_encode beep_on_error besselh besseli besselj besselk bessely bitand bitor bitpack bitshift bitunpack bitxor blkmm
bsxfun built_in_docstrings_file builtin canonicalize_file_name cat cbrt ccolamd cd ceil cell cell2struct cellfun
cellindexmat cellslices cellstr char chdir chol chol2inv choldelete cholinsert cholinv cholshift cholupdate class clc
clear cmdline_options colamd colloc colon columns command_line_path commandhistory commandwindow completion_append_char
completion_matches complex confirm_recursive_rmdir conj conv2 convn cos cosh cputime crash_dumps_octave_core csymamd
ctranspose cummax cummin cumprod cumsum daspk daspk_options dasrt dasrt_options dassl dassl_options dawson dbclear
dbcont dbdown dblist dbnext dbquit dbstack dbstatus dbstep dbstop dbtype dbup dbwhere debug_java debug_on_error
debug_on_interrupt debug_on_warning dellistener desktop det diag diary diff dir_encoding dir_in_loadpath disp display
dlmread dmperm do_string_escapes doc_cache_file dot double drawnow dup2 e echo edit_history eig ellipj endgrent endpwent
eps eq erf erfc erfcinv erfcx erfi erfinv errno errno_list error etree eval evalc evalin exec exist exit exp expm1 eye
false fclear fclose fcntl fdisp feof ferror feval fflush fft fft2 fftn fgetl fgets file_in_loadpath file_in_path
filebrowser filesep filter find fix fixed_point_format flintmax floor fopen fork format fprintf fputs fread freport
frewind fscanf fseek fskipl ftell full func2str functions fwrite gamma gammaln gcd ge genpath get get_help_text
get_help_text_from_file get_home_directory getegid getenv geteuid getgid getgrent getgrgid getgrnam gethostname getpgrp
getpid getppid getpwent getpwnam getpwuid getrusage getuid givens glob gmtime gsvd gt hash have_window_system hess
hex2num history history_control history_file history_save history_size history_timestamp_format_string home horzcat
hypot i ifelse ifft ifft2 ifftn ignore_function_time_stamp imag ind2sub inf inferiorto info_file info_program input
int16 int32 int64 int8 intmax intmin inv inverse ipermute is_absolute_filename is_dq_string is_function_handle
is_rooted_relative_filename is_same_file is_sq_string isa isalnum isalpha isargout isascii isbool iscell iscellstr
ischar iscntrl iscolumn iscomplex isdebugmode isdigit isempty isfield isfinite isfloat isglobal isgraph isguirunning
ishghandle isieee isindex isinf isinteger isjava iskeyword islogical islower ismatrix isna isnan isnull isnumeric
isobject isprint ispunct isreal isrow isscalar issorted isspace issparse issquare isstruct isstudent isupper isvarname
isvector isxdigit j javaMethod javaObject java_matrix_autoconversion java_unsigned_autoconversion jsondecode jsonencode
kbhit keyboard kill kron lasterr lasterror lastwarn ldivide le length lgamma link linspace list_in_columns load
loaded_graphics_toolkits localfunctions localtime log log10 log1p log2 logical lookup lower lsode lsode_options lstat lt
lu luupdate make_absolute_filename makeinfo_program mat2cell matrix_type max max_recursion_depth max_stack_depth merge
metaclass mfilename mgorth min minus mislocked missing_component_hook missing_function_hook mkfifo mkstemp mktime
mldivide mlock mod more mpower mrdivide mtimes munlock nan nargin nargout native_float_format ndims ne newline nnz norm
not nproc nth_element num2cell num2hex numel numfields nzmax octave_core_file_limit octave_core_file_name
octave_core_file_options onCleanup ones openvar optimize_diagonal_matrix optimize_permutation_matrix optimize_range
optimize_subsasgn_calls or ordqz ordschur output_precision page_output_immediately page_screen_output path pathsep pause
pclose permute pi pinv pipe plus popen popen2 power print_empty_dimensions print_struct_array_contents printf prod
program_invocation_name program_name properties psi putenv puts pwd qr qrdelete qrinsert qrshift qrupdate quad
quad_options quadcc quit qz rand rande randg randn randp randperm rats rcond rdivide readdir readline_re_read_init_file
readline_read_init_file readlink real realmax realmin regexp regexpi regexprep register_graphics_toolkit rehash rem
remove_input_event_hook rename repelems reset reshape resize restoredefaultpath rethrow rmdir rmfield rmpath round
roundb rows rsf2csf run_history save save_default_options save_header_format_string save_precision scanf schur set
setenv setgrent setpwent sighup_dumps_octave_core sign signbit sigquit_dumps_octave_core sigterm_dumps_octave_core
silent_functions sin single sinh size size_equal sizemax sizeof sort source spalloc sparse sparse_auto_mutate
split_long_rows spparms sprank sprintf sqrt sqrtm squeeze sscanf stat stderr stdin stdout str2double str2func strcmp
strcmpi strfind strftime string_fill_char strncmp strncmpi strptime strrep struct struct2cell struct_levels_to_print
strvcat sub2ind subsasgn subsref sum sumsq superiorto suppress_verbose_help_message svd svd_driver sylvester symamd
symbfact symlink symrcm system tan tanh tempname terminal_size texi_macros_file textscan tic tilde_expand time times
tmpfile toc tolower toupper transpose tril triu true tsearch typecast typeinfo uint16 uint32 uint64 uint8 umask uminus
uname undo_string_escapes unicode_idx unlink unsetenv uplus upper urlread urlwrite user_config_dir user_data_dir vec
vertcat waitfor waitpid warning warranty who whos whos_line_format winqueryreg workspace yes_or_no zeros
`;

const LIBRARY = `
accumarray accumdim acosd acot acotd acoth acsc acscd acsch addpref addtodate allchild ancestor annotation ans arch_fit
arch_rnd arch_test area arma_rnd asctime asec asecd asech asind assert atan2d atand autoreg_matrix autumn axes axis
bandwidth bar barh bartlett base2dec beep bessel beta betainc betaincinv betaln bicg bicgstab bin2dec bincoeff bitcmp
bitget bitset blackman blanks blkdiag bone bounds box brighten bug_report bunzip2 calendar camlight camlookat camorbit
campos camroll camtarget camup camva camzoom cart2pol cart2sph cast caxis cell2mat celldisp center cgs circshift
citation cla clabel clearvars clf clock close closereq cmpermute cmunique colorbar colorcube colormap colperm colstyle
comet comet3 common_size commutation_matrix compan compare_versions compass computer cond condeig condest contour
contour3 contourc contourf contrast conv convhull cool copper copyfile copyobj corr corrcoef cosd cosint cospi cot cotd
coth cov cplxpair cross csc cscd csch cstrcat csvread csvwrite ctime cubehelix cumtrapz curl cylinder daspect date
datenum datestr datetick datevec dblquad deal debian_missing_handler deblank debug dec2base dec2bin dec2hex decic deconv
deg2rad del2 delaunay delaunayn delete demo detrend dialog diffpara diffuse dir disable_diagonal_matrix
disable_permutation_matrix disable_range discrete_cdf discrete_inv discrete_pdf discrete_rnd divergence dlmwrite doc
doc_cache_create dos dsearch dsearchn duplication_matrix durbinlevinson edit eigs ellipke ellipsoid empirical_cdf
empirical_inv empirical_pdf empirical_rnd endsWith eomday erase error_ids errorbar errordlg etime etreeplot example
expint expm ezcontour ezcontourf ezmesh ezmeshc ezplot ezplot3 ezpolar ezsurf ezsurfc factor factorial fail feather
fftconv fftfilt fftshift fieldnames figure fileattrib fileparts fileread fill fill3 filter2 findall findfigs findobj
findstr flag flip flipdim fliplr flipud fminbnd fminsearch fminunc fplot fractdiff frame2im freqz freqz_plot fsolve
fullfile fzero gallery gammainc gammaincinv gca gcbf gcbo gcf gco genvarname get_first_help_sentence getappdata getfield
getframe getpixelposition getpref ginput glpk gls gmres gnuplot_binary gplot grabcode gradient graphics_toolkit gray
gray2ind grid griddata griddata3 griddatan groot gtext gui_mainfcn guidata guihandles gunzip hadamard hamming hankel
hanning hdl2struct help helpdlg hex2dec hggroup hgload hgsave hgtransform hidden hilb hist histc hold hot housh hsv
hsv2rgb humps hurst ichol idivide ifftshift ilu im2double im2frame image imagesc imfinfo imformats import importdata
imread imshow imwrite ind2gray ind2rgb index info inpolygon inputParser inputdlg inputname int2str integral integral2
integral3 interp1 interp2 interp3 interpft interpn intersect invhilb iqr is_leap_year is_valid_file_id isappdata isaxes
isbanded iscolormap isdefinite isdeployed isdiag isdir isequal isequaln isequalwithequalnans isfigure isfile isfolder
isgraphics ishandle ishermitian ishold isletter ismac ismember ismethod isocaps isocolors isonormals isosurface ispc
ispref isprime isprop isstr isstring isstrprop issymmetric istril istriu isunix javaArray java_get java_set javaaddpath
javachk javaclasspath javamem javarmpath jet jupyter_notebook kendall krylov kurtosis lcm legend legendre license light
lightangle lighting lin2mu line lines linkaxes linkprop linsolve list_primes listdlg listfonts loadobj loglog loglogerr
logm logspace lookfor ls ls_command lscov lsqnonneg mad magic mat2str material matlabroot maxNumCompThreads mean meansq
median memory menu mesh meshc meshgrid meshz methods mex mexext mkdir mkoctfile mkpp mode moment movefile movegui movfun
movie movmad movmax movmean movmedian movmin movprod movslice movstd movsum movvar mpoles msgbox mu2lin mustBeFinite
mustBeGreaterThan mustBeGreaterThanOrEqual mustBeInteger mustBeLessThan mustBeLessThanOrEqual mustBeMember
mustBeNegative mustBeNonNan mustBeNonempty mustBeNonnegative mustBeNonpositive mustBeNonsparse mustBeNonzero
mustBeNumeric mustBeNumericOrLogical mustBePositive mustBeReal namedargs2cell namelengthmax nargchk narginchk nargoutchk
native2unicode nchoosek ndgrid newplot news nextpow2 nonzeros normest normest1 now nthargout nthroot null num2str ocean
ode15i ode15s ode23 ode23s ode45 odeget odeplot odeset ols open openfig optimget optimset ordeig orderfields orient orth
oruntests ostreamtube ostrsplit pack padecoef pan pareto parseparams pascal patch pathdef pbaspect pcg pchip pcolor pcr
peaks periodogram perl perms pie pie3 pink pkg planerot plot plot3 plotmatrix plotyy pol2cart polar poly polyaffine
polyarea polyder polyeig polyfit polygcd polyint polyout polyreduce polyval polyvalm postpad pow2 powerset ppder ppint
ppjumps ppval pqpnonneg prctile prefdir preferences prepad primes print print_usage printd prism profexplore profexport
profile profshow publish python qmr qp quad2d quadgk quadl quadv quantile questdlg quiver quiver3 qzhess rad2deg rainbow
randi range rank ranks rat reallog realpow realsqrt record rectangle rectint recycle reducepatch reducevolume refresh
refreshdata regexptranslate repelem repmat rescale residue rgb2gray rgb2hsv rgb2ind rgbplot ribbon rindex rmappdata
rmpref rng roots rose rosser rot90 rotate rotate3d rotdim rotx roty rotz rref rticks run run_count rundemos runlength
runtests saveas savefig saveobj savepath scatter scatter3 sec secd sech semilogx semilogxerr semilogy semilogyerr
setappdata setdiff setfield setpref setstr setxor shading shg shift shiftdim shrinkfaces sinc sind sinetone sinewave
sinint sinpi skewness slash slice smooth3 sombrero sortrows sound soundsc spaugment spconvert spdiags spearman
spectral_adf spectral_xdf specular speed spencer speye spfun sph2cart sphere spinmap spline splinefit spones sprand
sprandn sprandsym spring spstats spy sqp stairs startsWith statistics std stem stem3 stemleaf stft str2num strcat strchr
stream2 stream3 streamline streamribbon streamtube strjoin strjust strmatch strread strsplit strtok strtrim strtrunc
struct2hdl structfun subplot subsindex subspace substr substruct summer surf surface surfc surfl surfnorm svds swapbytes
symvar synthesis tand tar tempdir test tetramesh text textread tfqmr thetaticks title toeplitz trace trapz treelayout
treeplot trimesh triplequad triplot trisurf tsearchn turbo type uibuttongroup uicontextmenu uicontrol uigetdir uigetfile
uimenu uipanel uipushtool uiputfile uiresume uisetfont uitable uitoggletool uitoolbar uiwait unicode2native union unique
uniquetol unix unmkpp unpack untabify untar unwrap unzip usejava validateattributes validatestring vander var vech
vecnorm vectorize ver verLessThan version view viridis voronoi voronoin waitbar waitforbuttonpress warndlg warning_ids
waterfall web weboptions webread webwrite weekday what which white whitebg wilkinson winter xlabel xlim xor xtickangle
xticklabels xticks ylabel ylim ytickangle yticklabels yticks yulewalker zip zlabel zlim zoom zscore ztickangle
zticklabels zticks audiodevinfo audioformats audioinfo audioread audiowrite bzip2 convhulln fftw gzip
mfile_encoding rticklabels thetaticklabels uifigure
`;

function lists(names: string, name: string): boolean {
  return /^\w+$/.test(name) && new RegExp(`\\s${name}\\s`).test(names);
}

/** Whether Octave has the function compiled in, as a file of its library, or not at all. `exist` tells them apart. */
export function coreKind(name: string): "compiled" | "library" | null {
  return lists(COMPILED, name) ? "compiled" : lists(LIBRARY, name) ? "library" : null;
}
